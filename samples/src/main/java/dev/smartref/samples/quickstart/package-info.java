/** A first look at both paths. */
@NullMarked
package dev.smartref.samples.quickstart;

import org.jspecify.annotations.NullMarked;
