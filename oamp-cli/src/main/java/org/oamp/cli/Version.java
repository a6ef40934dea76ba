package org.oamp.cli;

import java.util.Optional;
import picocli.CommandLine;

/** The version that the build stamped on the module, or on the JAR for Spark. */
final class Version implements CommandLine.IVersionProvider {
    static String number() {
        return Optional.ofNullable(Version.class.getModule().getDescriptor())
                .flatMap(module -> module.rawVersion())
                .or(() -> Optional.ofNullable(Version.class.getPackage().getImplementationVersion()))
                .orElse("unpackaged");
    }

    @Override
    public String[] getVersion() {
        return new String[] {"oamp " + number()};
    }
}
