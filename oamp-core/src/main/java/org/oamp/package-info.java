/** The front door: make a {@link org.oamp.Matrix}, give it to an {@link org.oamp.Oamp}, and read the {@link org.oamp.Fit}. */
package org.oamp;
