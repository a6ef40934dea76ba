/** Lines in this process: allocating them, filling them from a file, streaming them, and sharing them among threads. */
package org.oamp.data.storage.local;
