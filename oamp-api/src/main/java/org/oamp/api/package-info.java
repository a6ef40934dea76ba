/**
 * The plugin interface. A plugin is a {@link org.oamp.api.NoiseLawProvider} or a {@link org.oamp.api.PriorProvider}
 * that {@link java.util.ServiceLoader} can find. It states a distribution, and the core derives the rest.
 */
package org.oamp.api;
