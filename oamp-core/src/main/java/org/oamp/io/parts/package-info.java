/** How several files make one matrix, and which of their rows and columns it has. It is the same here and on a cluster. */
package org.oamp.io.parts;
