/** How odd a row is: Hotelling's T2 along the components, and the residual Q off them. */
package org.oamp.inference.distance;
