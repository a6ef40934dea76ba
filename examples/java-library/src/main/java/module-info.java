/** A program that uses oamp as a library. */
module org.example.denoise {
    requires org.oamp.core;
}
