/** Signs and combines each component's outliers into the first messages. It may use noise, prior and spectrum. */
package org.oamp.solver.start;
