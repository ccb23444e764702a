/**
 * The annotation processor of smartref. Put its jar on the processor path; it has no API.
 *
 * <p>An annotated type goes one way: through {@code check}, through {@code read} into the {@code
 * model}, and through {@code write} into files. {@code rounds} decides when.
 */
@NullMarked
package dev.smartref.processor;

import org.jspecify.annotations.NullMarked;
