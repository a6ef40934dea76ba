/** Derives transforms and posteriors from what a plugin states. It may use the plugin interface and numerics. */
package org.oamp.theory.distribution;
