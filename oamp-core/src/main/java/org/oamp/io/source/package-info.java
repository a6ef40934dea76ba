/** What every reader shares: the bytes that it starts from, and the account of them that it ends with. */
package org.oamp.io.source;
