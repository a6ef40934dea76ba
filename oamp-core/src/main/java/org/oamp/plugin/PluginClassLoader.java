package org.oamp.plugin;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.oamp.api.Provider;

/** Loads one plugin and its libraries. It shares only the JDK and the plugin interface, so versions cannot collide. */
final class PluginClassLoader extends URLClassLoader {
    /** Stack frames carry their loader's name, which lets a failure be traced to a JAR. */
    static final String NAME_PREFIX = "plugin ";

    PluginClassLoader(Path plugin, List<Path> libraries) {
        super(
                NAME_PREFIX + plugin.getFileName(),
                Stream.concat(Stream.of(plugin), libraries.stream())
                        .map(PluginClassLoader::url)
                        .toArray(URL[]::new),
                new SharedClasses());
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class SharedClasses extends ClassLoader {
        SharedClasses() {
            super(getPlatformClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith(Provider.class.getPackageName() + ".")) {
                return Provider.class.getClassLoader().loadClass(name);
            }
            Class<?> found = super.loadClass(name, resolve);
            // The platform's loader also hands out the application's modules, which are our own libraries.
            if (getSystemClassLoader().equals(found.getClassLoader())) {
                throw new ClassNotFoundException(name);
            }
            return found;
        }
    }
}
