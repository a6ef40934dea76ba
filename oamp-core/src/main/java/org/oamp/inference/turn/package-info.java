/** Other axes within the span of a fit: for weighted rows, for protected effects, and for simple structure. */
package org.oamp.inference.turn;
