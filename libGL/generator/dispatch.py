"""Writes the entry points, the commands' prototypes and the switch that replays them."""

import rules
from registry import Parameter, Registry
from rules import Api, Command, Entry


def signature(result: str, name: str, parameters: tuple[Parameter, ...], *first: str) -> str:
    return f"{result} {name}({', '.join([*first, *(each.declaration for each in parameters)]) or 'void'})"


def dispatch_header(_: Registry, api: Api) -> list[str]:
    lines = ['#include "state/context.h"']
    for command in api.commands.values():
        lines.append(signature(command.result, f"api_{command.name}", command.parameters, "Context *ctx") + ";")
        if command.obeys(rules.SAVED_BY_HAND):
            lines.append(signature("void", f"save_{command.name}", command.parameters, "Context *ctx") + ";")
    return lines


def argument_fields(command: Command) -> list[str]:
    fields = []
    for parameter in command.parameters:
        room, _ = command.copied_length(parameter)
        fields.append(f"{parameter.element} {parameter.name}[{room}];" if room else f"{parameter.declaration};")
    return fields if command.result == "void" else [*fields, f"{command.result} result;"]


def commands_header(_: Registry, api: Api) -> list[str]:
    lines = ['#include "generated/dispatch.h"', "typedef enum {"]
    lines += [f"    COMMAND_{name}," for name in api.commands]
    lines += ["    COMMAND_COUNT", "} CommandId;"]
    for command in api.commands.values():
        lines.append(f"typedef struct {{ {' '.join(argument_fields(command)) or 'char unused;'} }} Args{command.name};")
    return lines


def command_flags(command: Command) -> str:
    flags = {"COMMAND_IMMEDIATE": rules.NOT_LISTED, "COMMAND_SAVED_BY_HAND": rules.SAVED_BY_HAND,
             "COMMAND_TAKES_PROXY": rules.TAKES_PROXY, "COMMAND_INSIDE_BEGIN": rules.INSIDE_BEGIN}
    chosen = [flag for flag, rule in flags.items() if command.obeys(rule)]
    chosen += ["COMMAND_SAVED_BY_HAND"] * bool(command.counted_length())
    return " | ".join(chosen + ["COMMAND_NOT_IN_CORE"] * (not command.is_in_core)) or "0"


def under_lock(command: Command, statement: str) -> str:
    return f"{{ LOCK_SHARED_OBJECTS(ctx); {statement} }}" if command.obeys(rules.LOCKS_SHARED) else statement


def command_switch(name: str, prefix: str, commands: list[Command]) -> list[str]:
    lines = [f"void {name}(Context *ctx, CommandId command, void *args)", "{", "    switch (command) {"]
    for command in commands:
        args = f"((Args{command.name} *)args)->"
        call = f"{prefix}_{command.name}({', '.join(['ctx', *(args + each.name for each in command.parameters)])})"
        store = "" if command.result == "void" else f"{args}result = "
        lines.append(f"    case COMMAND_{command.name}: {under_lock(command, f'{store}{call};')} break;")
    return [*lines, "    default: break;", "    }", "}"]


def counted_save(command: Command) -> list[str]:
    array = next(each for each in command.parameters if each.is_pointer)
    size = "1" if array.element == "void" else f"sizeof *{array.name}"
    record = f"Args{command.name}"
    return ["static " + signature("void", f"save_{command.name}", command.parameters, "Context *ctx"),
            f"{{ list_append_with_array(ctx, COMMAND_{command.name}, "
            f"&({record}){{{', '.join(each.name for each in command.parameters)}}}, "
            f"offsetof({record}, {array.name}), {command.counted_length()} * (int64_t){size}); }}"]


def commands_source(_: Registry, api: Api) -> list[str]:
    commands = list(api.commands.values())
    saved = [each for each in commands if each.obeys(rules.SAVED_BY_HAND) or each.counted_length()]
    for command in commands:
        by_reference = [each for each in command.parameters if each.is_pointer and not command.copied_length(each)[0]]
        if by_reference and not command.obeys(rules.NOT_LISTED) and command not in saved:
            raise ValueError(f"gl{command.name} takes a pointer: add it to NOT_LISTED, COUNTED_ARRAYS or SAVED_BY_HAND")
    lines = ['#include "api/command.h"', '#include "api/lists/record.h"',
             "const CommandTraits command_traits[COMMAND_COUNT] = {"]
    lines += [f"    {{{command_flags(each)}, sizeof(Args{each.name})}}," for each in commands]
    lines += ["};", "const char *command_name(CommandId command)", "{", "    switch (command) {"]
    lines += [f'    case COMMAND_{name}: return "gl{name}";' for name in api.commands]
    lines += ['    default: return "";', "    }", "}"]
    lines += command_switch("command_execute", "api", commands)
    lines += [line for each in saved if each.counted_length() for line in counted_save(each)]
    return lines + command_switch("command_save", "save", saved)


def shape_function(family: str, shapes: dict[str, tuple[int, bool]]) -> list[str]:
    cases = [f"    case GL_{pname}: return (ParameterShape){{{count}, {str(is_color).lower()}}};"
             for pname, (count, is_color) in shapes.items()]
    return [f"static inline ParameterShape shape_of_{family}(GLenum pname)", "{", "    switch (pname) {", *cases,
            "    default: return (ParameterShape){1, false};", "    }", "}"]


def entry_point(entry: Entry) -> list[str]:
    function, command = entry.function, entry.command
    returns = command.result != "void"
    fields, copies = [], []
    for parameter, argument in zip(command.parameters, entry.arguments, strict=True):
        room, used = command.copied_length(parameter)
        if room:
            copies.append(f"    memcpy(args.{parameter.name}, {argument}, {used} * sizeof *{argument});")
        else:
            fields.append(f".{parameter.name} = {argument}")
    reasons = " & ~DIVERT_INSIDE_BEGIN" if command.obeys(rules.INSIDE_BEGIN) else ""
    reasons += " & ~DIVERT_CORE" * command.is_in_core
    call = f"{'result = ' * returns}api_{command.name}({', '.join(['ctx', *entry.arguments])});"
    body = [*entry.setup, "Context *ctx = current_context;", *([f"{command.result} result;"] * returns),
            f"if (UNLIKELY(ctx->divert{reasons})) {{",
            f"    Args{command.name} args = {{{', '.join(fields) or '0'}}};", *copies,
            f"    command_diverted(ctx, COMMAND_{command.name}, &args, CALL_SITE);",
            *(["    result = args.result;"] * returns),
            "} else {", "    ctx->call = CALL_SITE;",
            f"    {under_lock(command, call)}", "}"]
    if not command.obeys(rules.NO_ARITHMETIC):
        body = ["FpuMode callers = fpu_enter();", *body, "fpu_leave(callers);"]
    if copies or command.name in ("Rectf", "RasterPos4f", "WindowPos3f"):
        body = [f"if (!{each.name}) return;" for each in function.parameters if each.is_pointer] + body
    body += ["return result;"] * returns
    head = signature(function.result, function.name, function.parameters)
    if "TransposeMatrix" in function.name:
        head = head.replace("*m", "m[16]")  # as gl.h spells it
    return [f"EXPORTED {head}", "{", *(f"    {line}" for line in body), "}"]


def aliases_of(api: Api, name: str) -> list[str]:
    return [f'EXPORTED __typeof__({name}) {alias} __attribute__((alias("{name}")));'
            for alias, target in api.aliases.items() if target == name]


def entries_source(_: Registry, api: Api) -> list[str]:
    lines = ['#include "api/entry.h"']
    for family, shapes in rules.VECTOR_PARAMETERS.items():
        lines += shape_function(family, shapes)
    for entry in api.entries:
        lines += entry_point(entry) + aliases_of(api, entry.function.name)
    return lines


def vertex_entries_source(_: Registry, api: Api) -> list[str]:
    lines = ['#include "api/entry.h"']
    for entry in api.vertex_entries:
        lines.append(f"EXPORTED {signature('void', entry.function.name, entry.function.parameters)}")
        lines += [f"{{ {entry.call}; }}", *aliases_of(api, entry.function.name)]
    return lines
