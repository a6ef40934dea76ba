package org.oamp.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;
import org.oamp.api.NoiseLawProvider;
import org.oamp.api.PriorProvider;
import org.oamp.api.Provider;

/** A JAR, and the provider classes that it declares as a module or under META-INF/services. With none it is a library. */
record PluginJar(Path file, List<String> providerClasses) {
    private static final List<String> SERVICES =
            List.of(NoiseLawProvider.class.getName(), PriorProvider.class.getName());

    static PluginJar read(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            Set<String> classes = new LinkedHashSet<>(declaredByModule(jar));
            for (String service : SERVICES) {
                classes.addAll(listedFor(service, jar));
            }
            return new PluginJar(file, List.copyOf(classes));
        }
    }

    boolean isLibrary() {
        return providerClasses.isEmpty();
    }

    List<Provider> load(List<Path> libraries) throws ReflectiveOperationException {
        // Never closed: a provider goes on loading classes for as long as it is used.
        ClassLoader loader = new PluginClassLoader(file, libraries);
        List<Provider> providers = new ArrayList<>();
        for (String name : providerClasses) {
            Object provider = instantiate(loader.loadClass(name));
            if (!(provider instanceof NoiseLawProvider || provider instanceof PriorProvider)) {
                throw new IllegalArgumentException(name + " is neither a NoiseLawProvider nor a PriorProvider");
            }
            providers.add((Provider) provider);
        }
        return providers;
    }

    /** As {@link java.util.ServiceLoader} does for a module. */
    private static Object instantiate(Class<?> type) throws ReflectiveOperationException {
        for (Method method : type.getMethods()) {
            if (method.getName().equals("provider")
                    && Modifier.isStatic(method.getModifiers())
                    && method.getParameterCount() == 0) {
                return method.invoke(null);
            }
        }
        return type.getConstructor().newInstance();
    }

    private static List<String> declaredByModule(JarFile jar) throws IOException {
        JarEntry entry = jar.getJarEntry("module-info.class");
        if (entry == null) {
            return List.of();
        }
        try (InputStream in = jar.getInputStream(entry)) {
            return ModuleDescriptor.read(in).provides().stream()
                    .filter(provides -> SERVICES.contains(provides.service()))
                    .flatMap(provides -> provides.providers().stream())
                    .toList();
        }
    }

    private static List<String> listedFor(String service, JarFile jar) throws IOException {
        JarEntry entry = jar.getJarEntry("META-INF/services/" + service);
        if (entry == null) {
            return List.of();
        }
        try (InputStream in = jar.getInputStream(entry)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
        }
    }
}
