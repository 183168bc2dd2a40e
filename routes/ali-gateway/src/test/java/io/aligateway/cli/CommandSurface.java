package io.aligateway.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** The commands with their flags and arguments, from picocli's model. */
public final class CommandSurface {

    private static final Terminal UNUSED = new Terminal(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(OutputStream.nullOutputStream()),
            Map.of(),
            false);

    private CommandSurface() {}

    /** {@link Ali} keeps its model to itself, so it is put together again from the commands that it answers to. */
    public static List<String> items(List<Class<?>> classes) throws ReflectiveOperationException {
        CommandLine ali = new CommandLine(Ali.class);
        for (Class<?> type : classes) {
            CommandLine.Command command = type.getAnnotation(CommandLine.Command.class);
            if (command != null && isTopLevel(command)) {
                ali.addSubcommand(create(type));
            }
        }
        List<String> items = new ArrayList<>();
        add("ali", ali.getCommandSpec(), items);
        return items;
    }

    /** The name alone does not tell {@code ali calls} from {@code ali simulate calls}. */
    private static boolean isTopLevel(CommandLine.Command command) {
        String help = Run.of(command.name(), "--help").out();
        return help.contains("Usage: ali " + command.name() + " ")
                && help.replaceAll("\\s", "")
                        .contains(String.join("", command.description()).replaceAll("\\s", ""));
    }

    private static Object create(Class<?> type) throws ReflectiveOperationException {
        for (Method factory : type.getDeclaredMethods()) {
            if (factory.getReturnType() == CommandLine.class
                    && factory.getName().equals("of")) {
                return factory.invoke(null, UNUSED);
            }
        }
        Constructor<?> constructor = type.getDeclaredConstructors()[0];
        return constructor.getParameterCount() == 0 ? constructor.newInstance() : constructor.newInstance(UNUSED);
    }

    private static void add(String command, CommandSpec spec, List<String> items) {
        items.add(command);
        spec.optionsMap().forEach((name, flag) -> add(command + " " + name, flag, items));
        spec.negatedOptionsMap().keySet().forEach(name -> items.add(command + " " + name));
        IntStream.range(0, spec.positionalParameters().size())
                .forEach(index -> add(
                        command + " argument " + (index + 1),
                        spec.positionalParameters().get(index),
                        items));
        spec.subcommands().forEach((name, below) -> add(command + " " + name, below.getCommandSpec(), items));
    }

    private static void add(String name, ArgSpec argument, List<String> items) {
        items.add(argument.isOption() && argument.arity().max() > 0 ? name + " VALUE" : name);
        if (!argument.required()) {
            items.add(name + " is optional");
        }
        if (argument.typeInfo().isEnum()) {
            argument.typeInfo()
                    .getEnumConstantNames()
                    .forEach(word -> items.add(name + " = " + word.toLowerCase(Locale.ROOT)));
        }
    }
}
