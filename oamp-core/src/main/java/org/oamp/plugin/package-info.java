/** Finds noise laws and priors by name, on the path or in JARs. It may use theory, and io for their data files. */
package org.oamp.plugin;
