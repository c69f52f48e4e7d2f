/** What every computation shares: its settings, progress, warnings and errors. */
@NullMarked
package dev.wold.run;

import org.jspecify.annotations.NullMarked;
