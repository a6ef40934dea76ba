/** Lines of genotypes, packed into bits or bytes. */
package org.oamp.data.storage.packed;
