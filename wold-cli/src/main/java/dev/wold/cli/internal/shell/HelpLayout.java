package dev.wold.cli.internal.shell;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out a command's help: its own options first, then each shared group under its heading. */
public final class HelpLayout {
    private static final int WIDTH = 100;
    private static final int OPTION_WIDTH = 26;
    public static final String OWN = "Options";

    private HelpLayout() {}

    static void apply(CommandLine line, String purpose) {
        line.setSeparator(" ");
        line.getCommandSpec()
                .usageMessage()
                .width(WIDTH)
                .longOptionsMaxWidth(OPTION_WIDTH)
                .header(purpose)
                .synopsisHeading("%nUsage: wold ")
                .abbreviateSynopsis(true)
                .descriptionHeading("%n")
                .parameterListHeading("%n")
                .footerHeading("%nExamples:%n")
                .sortOptions(false);
        line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpLayout::options);
    }

    /** The class that declares an option. */
    static Class<?> owner(OptionSpec option) {
        return option.userObject() instanceof Member member ? member.getDeclaringClass() : Object.class;
    }

    /** A command's options under their headings, in the order of its help. */
    static Map<String, List<OptionSpec>> groups(CommandSpec command) {
        Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
        groups.put(OWN, new ArrayList<>());
        for (OptionSpec option : command.options()) {
            Heading heading = owner(option).getAnnotation(Heading.class);
            groups.computeIfAbsent(heading == null ? OWN : heading.value(), any -> new ArrayList<>())
                    .add(option);
        }
        // The options of every command come last, though a superclass declares them.
        String common = WoldCommand.class.getAnnotation(Heading.class).value();
        groups.put(common, Objects.requireNonNull(groups.remove(common)));
        groups.values().removeIf(List::isEmpty);
        return groups;
    }

    private static String options(Help help) {
        StringBuilder text = new StringBuilder();
        groups(help.commandSpec()).forEach((heading, options) -> text.append('\n')
                .append(heading)
                .append(":\n")
                .append(help.optionListExcludingGroups(options)));
        return text.toString();
    }
}
