import org.jspecify.annotations.NullMarked;

/** What a plugin implements to add a noise law or a prior. */
@NullMarked
module org.oamp.api {
    requires static transitive org.jspecify;

    exports org.oamp.api;
}
