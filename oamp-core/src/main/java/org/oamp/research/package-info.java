/** The paper's general algorithm and its state evolution, for those who check and extend it. */
package org.oamp.research;
