/** A small log-structured key-value store on real files. */
@NullMarked
package dev.smartref.samples.store;

import org.jspecify.annotations.NullMarked;
