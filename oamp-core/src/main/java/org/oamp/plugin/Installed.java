package org.oamp.plugin;

import java.io.File;
import java.security.CodeSource;
import java.util.Optional;
import org.oamp.api.Provider;

/** A provider, and the name of the JAR or module that it came from. */
public record Installed<P extends Provider>(P provider, String source) {
    static <P extends Provider> Installed<P> onApplicationPath(P provider) {
        return new Installed<>(
                provider,
                Optional.ofNullable(provider.getClass().getProtectionDomain().getCodeSource())
                        .map(CodeSource::getLocation)
                        .map(location -> new File(location.getPath()).getName())
                        .orElse("unknown"));
    }

    @Override
    public String toString() {
        return source + " (" + provider.getClass().getName() + ")";
    }
}
