/**
 * The ownership checker, a javac plugin.
 *
 * <p>A method goes one way: {@code flow} turns its trees into a graph, {@code rules} carries each
 * {@code state} through that graph, and {@code findings} words and prints what they find. {@code
 * source} answers questions about types and declarations, {@code summary} says what each call does,
 * and {@code declarations} has the checks that need no paths.
 */
@NullMarked
package dev.smartref.processor.checker;

import org.jspecify.annotations.NullMarked;
