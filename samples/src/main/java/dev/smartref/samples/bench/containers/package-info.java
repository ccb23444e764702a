/** Measures what maps and groups cost: a look-up beside Netty's, and a close as they grow. */
@NullMarked
package dev.smartref.samples.bench.containers;

import org.jspecify.annotations.NullMarked;
