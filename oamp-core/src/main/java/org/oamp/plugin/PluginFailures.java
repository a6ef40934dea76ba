package org.oamp.plugin;

import java.io.IOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.oamp.api.Provider;

/** Puts the failures of plugins in words that say what to change. */
public final class PluginFailures {
    private PluginFailures() {}

    /** The JAR and the cause, if the failure passed through the code of a plugin from a folder. */
    public static Optional<String> blame(Throwable failure) {
        return Arrays.stream(failure.getStackTrace())
                .map(StackTraceElement::getClassLoaderName)
                .filter(loader -> loader != null && loader.startsWith(PluginClassLoader.NAME_PREFIX))
                .findFirst()
                .map(plugin -> "the " + plugin + " failed: " + cause(failure));
    }

    static String cause(Throwable failure) {
        if ((failure instanceof InvocationTargetException || failure instanceof ExceptionInInitializerError)
                && failure.getCause() != null) {
            return cause(failure.getCause());
        }
        String detail = Objects.toString(failure.getMessage(), "").replace('/', '.');
        if (failure instanceof UnsupportedClassVersionError
                || (failure instanceof InvalidModuleDescriptorException && detail.contains("major.minor"))) {
            int release = Runtime.version().feature();
            return "it was built for a newer Java than " + release + "; compile it with --release " + release;
        }
        boolean missingClass = failure instanceof NoClassDefFoundError || failure instanceof ClassNotFoundException;
        if ((missingClass || failure instanceof IncompatibleClassChangeError)
                && detail.contains(Provider.class.getPackageName() + ".")) {
            return "it was built for a newer or different oamp-api: " + detail;
        }
        if (missingClass) {
            return "the class " + detail + " is missing; put the JAR that has it beside the plugin";
        }
        if (failure instanceof NoSuchMethodException) {
            return "a provider needs a public constructor without parameters: " + detail;
        }
        if (failure instanceof IOException) {
            return "it cannot be read as a JAR: " + failure.getMessage();
        }
        return failure instanceof IllegalArgumentException && !detail.isEmpty()
                ? String.valueOf(failure.getMessage())
                : failure.toString();
    }
}
