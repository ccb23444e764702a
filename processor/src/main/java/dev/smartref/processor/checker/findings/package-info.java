/** The words of each finding, and their way to the user. */
@NullMarked
package dev.smartref.processor.checker.findings;

import org.jspecify.annotations.NullMarked;
