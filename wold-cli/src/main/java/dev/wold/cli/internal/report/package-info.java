/** The HTML report: a page, and the sections that commands put on it. */
@NullMarked
package dev.wold.cli.internal.report;

import org.jspecify.annotations.NullMarked;
