/**
 * What a format implements, and what all readers share: the bytes that they start from, and the account that they end
 * with. It may use {@code data} and {@code numerics}, and knows no format.
 */
package org.oamp.io.spi;
