/** The JVM that stays beside a Python or R process and runs its commands. */
@NullMarked
package dev.wold.cli.internal.resident;

import org.jspecify.annotations.NullMarked;
