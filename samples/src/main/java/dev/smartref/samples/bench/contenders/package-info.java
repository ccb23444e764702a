/** The same pieces of work, written for each reference counter. */
@NullMarked
package dev.smartref.samples.bench.contenders;

import org.jspecify.annotations.NullMarked;
