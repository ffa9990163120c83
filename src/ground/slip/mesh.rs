//! Where the searches try the ends of a surface: one mesh over the whole profile, and a small one at each face,
//! outcrop and surcharge, whose own mechanisms may be far smaller than the spacing of the first.

use super::trial::{BESIDE, Search};

/// A surveyed profile has too many faces and loads to give each its own points in the large mesh.
const MOST_IN_LARGE_MESH: usize = 6;
const MOST_SMALL_MESHES: usize = 100;
/// In metres: a survey's bumps split a face, so it is seen twice, without those up to each of these heights.
const ROUGHNESS: [f64; 2] = [0.25, 0.05];

/// Every head is tried with every toe.
pub struct Mesh {
    pub heads: Vec<f64>,
    pub toes: Vec<f64>,
}

/// Its crest and its foot.
type Face = [[f64; 2]; 2];

fn gradient([[x0, y0], [x1, y1]]: &Face) -> f64 {
    (y0 - y1) / (x1 - x0)
}

fn spread([from, to]: [f64; 2], pieces: u32) -> impl Iterator<Item = f64> {
    (0..=pieces).map(move |piece| from + (to - from) * f64::from(piece) / f64::from(pieces))
}

impl Search<'_> {
    fn faces(&self) -> Vec<Face> {
        let [mut faces, mut finer] = ROUGHNESS.map(|roughness| self.faces_without(roughness));
        finer.retain(|face| !faces.contains(face));
        faces.extend(finer);
        faces
    }

    /// Runs of pieces that all fall, each at least half as steeply as its neighbour. The most severe come first.
    fn faces_without(&self, roughness: f64) -> Vec<Face> {
        let ground = self.section.ground.simplified(roughness);
        let pieces: Vec<_> = ground.pieces(ground.ends()).collect();
        let runs = pieces.chunk_by(|a, b| gradient(a).min(gradient(b)) > 0.5 * gradient(a).max(gradient(b)).abs());
        let mut faces: Vec<_> =
            runs.map(|run| [run[0][0], run[run.len() - 1][1]]).filter(|face| gradient(face) > 0.0).collect();
        let severity = |face: &Face| (face[0][1] - face[1][1]) * gradient(face).min(2.0);
        faces.sort_by(|a, b| severity(b).total_cmp(&severity(a)));
        faces
    }

    /// Where the strata's tops and the rock come out on a face, from its crest down.
    fn outcrops(&self, [crest, foot]: Face) -> Vec<f64> {
        let inside = [crest[0] + 1e-4, foot[0] - 1e-4];
        let mut all: Vec<_> = self.floors().flat_map(|floor| floor.meetings(&self.section.ground, inside)).collect();
        all.sort_by(f64::total_cmp);
        all.dedup_by(|next, kept| *next - *kept < 1e-6);
        all
    }

    /// Those within the profile, in order and once each.
    fn on_profile(&self, abscissae: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let [left, right] = self.section.ground.ends();
        let mut all: Vec<_> = abscissae.into_iter().map(|x| x.clamp(left, right)).collect();
        all.sort_by(f64::total_cmp);
        all.dedup_by(|next, kept| *next - *kept < 1e-6);
        all
    }

    /// The large mesh: all over, and closer on and around the main faces.
    pub fn abscissae(&self) -> Vec<f64> {
        let mut all: Vec<_> = spread(self.section.ground.ends(), 20).collect();
        let faces = self.faces();
        for [[crest, top], [foot, bottom]] in faces.iter().copied().take(MOST_IN_LARGE_MESH) {
            let behind = [-1.0, -0.5, -0.2].map(|heights| crest + heights * (top - bottom));
            all.extend(spread([crest, foot], 4).chain(behind).chain([foot + 0.5 * (top - bottom)]));
        }
        if self.limits.under.is_none() {
            all.extend(faces.iter().flat_map(|face| self.outcrops(*face)).take(MOST_IN_LARGE_MESH));
        }
        all.extend(self.section.surcharges.iter().take(MOST_IN_LARGE_MESH).flat_map(|load| load.x));
        all.extend(self.section.line_loads.iter().take(MOST_IN_LARGE_MESH).map(|load| load.x - BESIDE));
        all.extend([self.limits.entry, self.limits.exit].into_iter().flatten().flat_map(|range| spread(range, 4)));
        self.on_profile(all)
    }

    /// F jumps as an end passes the head of a row, or a line load.
    pub fn beside_points(&self) -> Vec<f64> {
        let heads = self.section.rows.iter().map(|row| row.head[0]);
        let all = heads.chain(self.section.line_loads.iter().map(|load| load.x));
        self.on_profile(all.flat_map(|x| [-BESIDE, BESIDE].map(|step| self.shifted(x, step))))
    }

    /// With one end held beside such a point. A mass that comes out on a face may be as small as its depth there.
    fn at_points(&self) -> Vec<Mesh> {
        let points = self.beside_points();
        if points.is_empty() {
            return Vec::new();
        }
        let (all, ground) = (self.abscissae(), &self.section.ground);
        let near = |x: f64| {
            self.on_profile(
                [1.0, 2.0, 4.0, 8.0].map(|metres| self.shifted(x, -metres)).into_iter().chain(all.iter().copied()),
            )
        };
        let is_gentle = |x: f64| (ground.at(x - 1e-4) - ground.at(x + 1e-4)).abs() < 2e-4;
        let toes = points.iter().map(|x| Mesh { heads: near(*x), toes: vec![*x] });
        toes.chain(points.iter().filter(|x| is_gentle(**x)).map(|x| Mesh { heads: vec![*x], toes: all.clone() }))
            .collect()
    }

    pub fn small_meshes(&self) -> Vec<Mesh> {
        if self.limits.under.is_some() {
            return Vec::new();
        }
        let ground = &self.section.ground;
        let slopes = self.faces().into_iter().flat_map(|face| {
            let stops: Vec<_> = [face[0][0]].into_iter().chain(self.outcrops(face)).chain([face[1][0]]).collect();
            let mut stretches: Vec<_> = stops.windows(2).map(|pair| [pair[0], pair[1]]).collect();
            stretches.extend((stops.len() > 2).then_some([face[0][0], face[1][0]]));
            stretches
        });
        let at_slope = |[crest, foot]: [f64; 2]| {
            let height = (ground.at(crest) - ground.at(foot)).max(self.limits.least_depth);
            let heads = [-2.0, -1.0, -0.5, -0.2, 0.0].map(|heights| crest + heights * height);
            let toes = [0.0, 0.7, 2.0].map(|heights| foot + heights * height);
            Mesh { heads: self.on_profile(heads), toes: self.on_profile(toes) }
        };

        let mut loads: Vec<_> = self.section.loads_within(ground.ends()).collect();
        loads.sort_by(|a, b| b.pressure.total_cmp(&a.pressure));
        // The ground under a load heaves beside it: as far as the load is wide, or only at its edge.
        let at_loads = loads.iter().flat_map(|load| {
            let ([from, edge], least) = (load.x, self.limits.least_depth);
            [edge - from, (edge - from) / 3.0, 1.5 * least].map(|width| Mesh {
                heads: self.on_profile([edge - width]),
                toes: self.on_profile([1.0, 2.0, 4.0].map(|widths| edge + widths * width)),
            })
        });
        slopes
            .map(at_slope)
            .take(MOST_SMALL_MESHES)
            .chain(at_loads.take(MOST_SMALL_MESHES))
            .chain(self.at_points())
            .collect()
    }
}
