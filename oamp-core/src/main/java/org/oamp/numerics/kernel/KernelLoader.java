package org.oamp.numerics.kernel;

import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses the kernel, once. */
final class KernelLoader {
    private static final Logger LOG = LoggerFactory.getLogger(KernelLoader.class);
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    static final Kernel BEST = choose();

    private KernelLoader() {}

    private static Kernel choose() {
        if ("scalar".equals(System.getProperty("oamp.kernel"))) {
            return new ScalarKernel();
        }
        try {
            KernelLoader.class.getModule().addReads(vectorModule());
            return VectorKernel.hasHardware() ? new VectorKernel() : new ScalarKernel();
        } catch (ReflectiveOperationException | LinkageError e) {
            LOG.info("Using the scalar kernel; start Java with --add-modules {} for the faster one", VECTOR_MODULE);
            LOG.trace("The Vector API did not load", e);
            return new ScalarKernel();
        }
    }

    private static Module vectorModule() throws ReflectiveOperationException {
        Optional<Module> resolved = ModuleLayer.boot().findModule(VECTOR_MODULE);
        if (resolved.isPresent()) {
            return resolved.get();
        }
        // --add-modules prints a warning at every start. The launcher opens this internal route instead.
        return (Module) Class.forName("jdk.internal.module.Modules")
                .getMethod("loadModule", String.class)
                .invoke(null, VECTOR_MODULE);
    }
}
