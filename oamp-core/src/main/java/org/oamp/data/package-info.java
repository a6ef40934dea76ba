/** The entries, their names, and the operator through which the solver sees them. It may use numerics. */
package org.oamp.data;
