/** Lines that store only the entries that are not zero. */
package org.oamp.data.storage.sparse;
