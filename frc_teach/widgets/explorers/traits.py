"""An explorer's traits. They hold nothing: each reads from the session, and asks it for a change."""

from typing import Protocol, TypeVar, cast

from traitlets import HasTraits, TraitError, TraitType

T = TypeVar("T")


class RefusedError(TraitError, ValueError):
    """Widgets refuse with a TraitError, and the rest of this package with a ValueError."""


class HasSession(Protocol):
    """What the owner of a `SessionTrait` provides."""

    def _setting(self, name: str) -> object: ...

    def _assign(self, name: str, value: object) -> None: ...


class SessionTrait(TraitType[T, T]):
    """Since all of them change at once, an observer of one never sees an old value of another."""

    allow_none = True
    metadata = {"is_setting": True}  # noqa: RUF012 (traitlets copies it)

    def get(self, obj: HasTraits, cls: type | None = None) -> T:
        return cast(T, cast(HasSession, obj)._setting(str(self.name)))

    def set(self, obj: HasTraits, value: T) -> None:
        if self.name in obj._trait_validators:  # those that a user's subclass adds
            value = cast(T, self._cross_validate(obj, value))
        try:
            cast(HasSession, obj)._assign(str(self.name), value)
        except ValueError as refusal:
            raise RefusedError(str(refusal)) from None
