/** Measures what leak tracking costs for each handle, in time and in retained memory. */
@NullMarked
package dev.smartref.samples.bench.tracking;

import org.jspecify.annotations.NullMarked;
