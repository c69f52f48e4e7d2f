package dev.wold.cli;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Lists public types and members, one a line. It reads the source, so Spark's module is listed without Spark. */
final class JavaApi {
    private static final Set<Modifier> PROMISED =
            Set.of(Modifier.PROTECTED, Modifier.STATIC, Modifier.ABSTRACT, Modifier.DEFAULT, Modifier.SEALED);

    private final SortedSet<String> lines = new TreeSet<>();

    private JavaApi() {}

    static SortedSet<String> of(List<Path> sources) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        JavaApi api = new JavaApi();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
            for (CompilationUnitTree unit : task.parse()) {
                for (Tree declared : unit.getTypeDecls()) {
                    if (declared instanceof ClassTree type && isVisible(type.getModifiers(), false)) {
                        api.addType(unit.getPackageName() + "." + type.getSimpleName(), type);
                    }
                }
            }
        }
        return api.lines;
    }

    private void addType(String name, ClassTree type) {
        String closed = type.getModifiers().getFlags().contains(Modifier.FINAL) ? "final " : "";
        add(name, flags(type.getModifiers()) + closed + type.getKind().name().toLowerCase(Locale.ROOT));
        type.getTypeParameters().forEach(parameter -> add(name, "<" + parameter + ">"));
        if (type.getExtendsClause() != null) {
            add(name, "extends " + type.getExtendsClause());
        }
        type.getImplementsClause().forEach(parent -> add(name, "is " + parent));
        if (type.getKind() == Tree.Kind.RECORD) {
            add(name, "components (" + join(components(type)) + ")");
        }
        boolean open = type.getKind() == Tree.Kind.INTERFACE;
        for (Tree member : type.getMembers()) {
            if (member instanceof ClassTree nested && isVisible(nested.getModifiers(), open)) {
                addType(name + "." + nested.getSimpleName(), nested);
            } else if (member instanceof MethodTree method
                    && isVisible(method.getModifiers(), open)
                    && !method.getModifiers().toString().contains("@Internal")) {
                add(name, signature(method));
            } else if (member instanceof VariableTree field && isVisible(field.getModifiers(), open)) {
                add(name, flags(field.getModifiers()) + field.getType() + " " + field.getName());
            }
        }
    }

    /** A record's only instance fields are its components. */
    private static Stream<String> components(ClassTree type) {
        return type.getMembers().stream()
                .filter(VariableTree.class::isInstance)
                .map(VariableTree.class::cast)
                .filter(field -> !field.getModifiers().getFlags().contains(Modifier.STATIC))
                .map(field -> field.getType() + " " + field.getName());
    }

    private static String signature(MethodTree method) {
        String generics = join(method.getTypeParameters().stream());
        String thrown = join(method.getThrows().stream());
        return flags(method.getModifiers())
                + (generics.isEmpty() ? "" : "<" + generics + "> ")
                + (method.getReturnType() == null ? "new" : method.getReturnType() + " " + method.getName())
                + "(" + join(method.getParameters().stream().map(JavaApi::type)) + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String type(VariableTree parameter) {
        String type = parameter.getType().toString();
        return parameter.toString().contains("...") ? type.replaceFirst("\\[]$", "...") : type;
    }

    private void add(String type, String declaration) {
        lines.add(type + ": " + declaration);
    }

    private static boolean isVisible(ModifiersTree modifiers, boolean inInterface) {
        Set<Modifier> flags = modifiers.getFlags();
        return inInterface
                ? !flags.contains(Modifier.PRIVATE)
                : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
    }

    private static String flags(ModifiersTree modifiers) {
        return modifiers.getFlags().stream()
                .filter(PROMISED::contains)
                .map(flag -> flag + " ")
                .collect(Collectors.joining());
    }

    private static String join(Stream<?> parts) {
        return parts.map(Object::toString).collect(Collectors.joining(", "));
    }
}
