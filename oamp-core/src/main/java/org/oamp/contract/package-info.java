/** Tests of a plugin's mathematics, for its author's own test suite. See {@link org.oamp.contract.PluginContract}. It may use plugin and theory. */
package org.oamp.contract;
