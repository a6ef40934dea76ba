/** Lines that store every entry, as doubles or as floats. */
package org.oamp.data.storage.dense;
