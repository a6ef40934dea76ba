/** How the cells of a matrix are held, in one process or in several, and the fastest way through each kind. */
package org.oamp.data.storage;
