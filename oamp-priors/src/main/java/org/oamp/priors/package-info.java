/** The built-in priors. They may use only the plugin interface. */
package org.oamp.priors;
