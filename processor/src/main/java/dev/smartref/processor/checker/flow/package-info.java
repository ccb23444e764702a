/** The walk over control flow: turns a method's trees into a graph of simple operations. */
@NullMarked
package dev.smartref.processor.checker.flow;

import org.jspecify.annotations.NullMarked;
