/** BGEN 1.1 to 1.3, by the specification at bgenformat.org. */
package org.oamp.formats.bgen;
