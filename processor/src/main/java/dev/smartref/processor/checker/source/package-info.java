/** Answers questions about attributed trees, types and signatures. */
@NullMarked
package dev.smartref.processor.checker.source;

import org.jspecify.annotations.NullMarked;
