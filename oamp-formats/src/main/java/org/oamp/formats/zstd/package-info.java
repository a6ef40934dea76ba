/** The one use of the zstd library. */
package org.oamp.formats.zstd;
