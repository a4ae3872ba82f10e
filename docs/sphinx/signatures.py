"""Show annotations as the source writes them: ``Seconds``, not what that alias expands to."""

import ast
import inspect
import textwrap


class _Written:
    """An annotation that autodoc does not evaluate."""

    def __init__(self, node: ast.expr) -> None:
        self.text = ast.unparse(_Plain().visit(node))

    def __repr__(self) -> str:
        return self.text


class _Plain(ast.NodeTransformer):
    """Drops the metadata of ``Annotated``, and the quotes of forward references."""

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        match node:
            case ast.Subscript(ast.Name("Annotated"), ast.Tuple([kind, *_])):
                return self.visit(kind)
            case ast.Subscript(ast.Name("Literal")):
                return node
        return self.generic_visit(node)

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        if isinstance(node.value, str):
            return self.visit(ast.parse(node.value, mode="eval").body)
        return node


def _written(definition: ast.stmt) -> dict[str, _Written]:
    if isinstance(definition, ast.ClassDef):
        fields = [node for node in definition.body if isinstance(node, ast.AnnAssign)]
        nodes = {ast.unparse(field.target): field.annotation for field in fields}
    else:
        nodes = {n.arg: n.annotation for n in ast.walk(definition.args) if isinstance(n, ast.arg)}
        nodes["return"] = definition.returns
    return {name: _Written(node) for name, node in nodes.items() if node is not None}


def _definition(value: object) -> ast.stmt:
    return ast.parse(textwrap.dedent(inspect.getsource(value))).body[0]


def _function(member: object) -> object:
    """Return the function behind a property, a class method or a decorator."""
    for attribute in ("fget", "func", "__func__"):
        member = getattr(member, attribute, member)
    return inspect.unwrap(member)


def _replace(value: object, written: dict[str, _Written]) -> None:
    annotations = getattr(value, "__annotations__", {})
    annotations.update({name: written[name] for name in annotations if name in written})


def show_as_written(value: object) -> None:
    """Replace the annotations of a function, or of a class and its members, in this process."""
    if inspect.isfunction(value):
        _replace(value, _written(_definition(value)))
    elif inspect.isclass(value):
        fields = {}
        for base in reversed(value.__mro__):
            if base.__module__.startswith("bbalg"):
                fields |= _written(_definition(base))
        _replace(value, fields)
        methods = [node for node in _definition(value).body if isinstance(node, ast.FunctionDef)]
        written = {"__init__": fields, "__new__": fields} | {m.name: _written(m) for m in methods}
        for name in written.keys() & vars(value).keys():
            _replace(_function(vars(value)[name]), written[name])
