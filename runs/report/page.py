"""The report's Markdown, LaTeX and figures. Whatever comes from the table stays text in each."""

import pathlib
import re
from typing import Sequence

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# With a fixed salt and no date, the same table gives the same SVG.
matplotlib.rcParams.update({'font.size': 9, 'legend.fontsize': 8, 'svg.fonttype': 'none', 'svg.hashsalt': 'coopguard',
                            'axes.spines.top': False, 'axes.spines.right': False})


def label(text: str) -> str:
    """Dollars would start a formula, and a leading underscore would hide it from a legend."""
    return re.sub(r'^_', ' _', text.replace('$', r'\$'))


def for_latex(text: str) -> str:
    commands = {'\\': 'textbackslash', '^': 'textasciicircum', '~': 'textasciitilde', '<': 'textless',
                '>': 'textgreater', '|': 'textbar', '±': 'ensuremath\\pm'}
    # In braces, a bracket or a star cannot become part of the line break before it.
    return ''.join(f'{{\\{commands[letter]}}}' if letter in commands else '\\' + letter if letter in '#$%&_{}' else
                   f'{{{letter}}}' if letter in '[*' else ' ' if letter < ' ' else letter for letter in text)


def panels(count: int, columns: int, height: float = 2.7) -> tuple[Figure, list[Axes]]:
    columns = min(columns, count)
    rows = -(-count // columns)
    figure = Figure(figsize=(3.7 * columns, height * rows), layout='constrained')
    return figure, [figure.add_subplot(rows, columns, i + 1) for i in range(count)]


class Page:
    def __init__(self, folder: pathlib.Path, extension: str) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = folder
        self.extension = extension
        self.blocks = ['# Report']
        self.latex = ['% The tables of report.md. They need the package booktabs.']

    def heading(self, text: str) -> None:
        self.blocks.append('## ' + text)
        self.latex.append('% ' + text)

    def paragraph(self, text: str) -> None:
        self.blocks.append(text)

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        def line(cells: Sequence[str]) -> str:
            return '| ' + ' | '.join(re.sub(r'[\\`*_\[\]<>|&$~]', r'\\\g<0>', re.sub(r'[\x00-\x1f]', ' ', cell))
                                     for cell in cells) + ' |'
        self.blocks.append('\n'.join(line(cells) for cells in [header, ['---'] * len(header), *rows]))
        lines = [' & '.join(map(for_latex, cells)) + r' \\' for cells in [header, *rows]]
        self.latex.append('\n'.join([rf'\begin{{tabular}}{{{"l" * len(header)}}}', r'\toprule', lines[0], r'\midrule',
                                     *lines[1:], r'\bottomrule', r'\end{tabular}']))

    def figure(self, name: str, figure: Figure) -> None:
        file = f'{name}.{self.extension}'
        figure.savefig(self.folder / file, dpi=130, metadata={'Date': None} if self.extension == 'svg' else None)
        self.blocks.append(f'![{name}]({file})')

    def save(self) -> str:
        text = '\n\n'.join(self.blocks) + '\n'
        (self.folder / 'report.md').write_text(text, encoding='utf-8')
        (self.folder / 'tables.tex').write_text('\n\n'.join(self.latex) + '\n', encoding='utf-8')
        return text
