/** Excel workbooks. */
@NullMarked
package dev.wold.io.internal.excel;

import org.jspecify.annotations.NullMarked;
