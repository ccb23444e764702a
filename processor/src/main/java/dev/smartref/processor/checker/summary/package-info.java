/**
 * What a call does. Annotations and conventions, the table of known methods, and the check of a
 * method's own body each give a {@link dev.smartref.processor.checker.summary.Summary}.
 */
@NullMarked
package dev.smartref.processor.checker.summary;

import org.jspecify.annotations.NullMarked;
