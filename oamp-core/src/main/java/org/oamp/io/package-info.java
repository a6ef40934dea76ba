/** The one way in for a file, which goes to the format that recognises it, and the one way out. It may use {@code data}. */
package org.oamp.io;
