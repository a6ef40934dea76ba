/** Screens, centres, scales and weights the entries into an operator. */
package org.oamp.prepare;
