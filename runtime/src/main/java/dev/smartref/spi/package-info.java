/**
 * What generated code needs and users do not. It is compiled into users' jars, so later releases
 * keep all of it.
 */
@NullMarked
package dev.smartref.spi;

import org.jspecify.annotations.NullMarked;
