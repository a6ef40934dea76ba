/** How the entries of a matrix are held, in one process or in several, and the fastest way through each kind. It may use numerics. */
package org.oamp.data.storage;
