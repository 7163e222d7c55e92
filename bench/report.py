"""Prints Markdown tables as their rows are measured, and the goals at the end."""

from dataclasses import dataclass, field


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def print_head(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    print_row(*columns)
    print(f"|---|{'--:|' * (len(columns) - 1)}")


@dataclass
class Report:
    goals: list[tuple[str, str, str, str]] = field(default_factory=list)
    skips: list[str] = field(default_factory=list)

    def at_least(self, measure: str, measured: float, goal: float, unit: str) -> None:
        self.add(measure, f"{measured:.1f} {unit}", f"at least {goal:g}", measured >= goal)

    def at_most(self, measure: str, measured: float, goal: float, unit: str) -> None:
        self.add(measure, f"{measured:.1f} {unit}", f"at most {goal:g}", measured <= goal)

    def add(self, measure: str, measured: str, goal: str, is_met: bool) -> None:
        self.goals.append((measure, measured, goal, "yes" if is_met else "NO"))

    def skip(self, what: str, reason: str) -> None:
        if (line := f"SKIPPED {what}: {reason}") not in self.skips:
            self.skips.append(line)

    def finish(self) -> None:
        if self.goals:
            print_head("Goals", "Measure", "Measured", "Goal", "Met")
        for goal in self.goals:
            print_row(*goal)
        if self.skips:
            print("", *self.skips, sep="\n")
