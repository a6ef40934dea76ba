/** Labels for new rows, from those of the fitted ones. */
package org.oamp.inference.label;
